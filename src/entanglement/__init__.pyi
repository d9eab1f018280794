from entanglement.certificates.certificate import Bounds as Bounds
from entanglement.certificates.certificate import Certificate as Certificate
from entanglement.certificates.verifier import verify as verify
from entanglement.errors import EntanglementError as EntanglementError
from entanglement.errors import FormatError as FormatError
from entanglement.errors import FormatWarning as FormatWarning
from entanglement.errors import InvalidCertificate as InvalidCertificate
from entanglement.errors import InvalidInput as InvalidInput
from entanglement.errors import TooLarge as TooLarge
from entanglement.errors import Undecided as Undecided
from entanglement.formats.reading import read as read
from entanglement.formats.reading import read_all as read_all
from entanglement.graph.adapters import as_graph as as_graph
from entanglement.graph.core import Graph as Graph
from entanglement.graph.families import generate as generate
from entanglement.limits import Limits as Limits
from entanglement.solver.questions import at_most as at_most
from entanglement.solver.questions import decide as decide
from entanglement.solver.questions import entanglement as entanglement
from entanglement.solver.questions import solve as solve
from entanglement.solver.results import Decision as Decision
from entanglement.solver.results import Solution as Solution

__version__: str
