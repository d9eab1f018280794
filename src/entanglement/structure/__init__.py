"""The paper: superstructure, molecules, forbidden subgraphs and the linear-time recognizers."""
