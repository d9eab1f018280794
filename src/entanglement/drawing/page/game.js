// Follows the table that the library made: every legal move, best move and verdict is looked up in it.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const PAUSE = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 550;
// Keys for the moves, of a kind that cannot be taken for the names of vertices.
const KEYS = data.labels.some((label) => /^\d$/.test(label)) ? [..."ABCDEFGIJ"] : [..."123456789"];
const showBoard = makeBoard(byId("board"), data, (vertex) => take(options().find((move) => move.vertex === vertex)));

let game = data.games[0];
let user = "thief";
let path = [0]; // the rows of the play so far
let hinting = false;
let timer;

function row(index) {
  const [thief, cops, moves, best, toCapture] = game.rows[index];
  return { thief, cops, moves, best, toCapture };
}

const now = () => row(path.at(-1));
const sideAt = (step) => (step % 2 ? "cops" : "thief");
const turn = () => sideAt(path.length - 1);
const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function winner() {
  if (!now().moves.length) return "cops";
  return path.indexOf(path.at(-1)) < path.length - 1 ? "thief" : null;
}

// A move as an order, as history, and as the vertex to click.
function describe(step, target) {
  const [before, after] = [row(path[step]), row(target)];
  const here = data.labels[after.thief];
  const words = (order, told, vertex) => ({ order, told, vertex, target });
  if (step === 0) return words(`Start at ${here}`, `Thief starts at ${here}`, after.thief);
  if (sideAt(step) === "thief") return words(`Go to ${here}`, `Thief goes to ${here}`, after.thief);
  if (!after.cops.includes(after.thief)) return words("Wait", "the cops wait");
  const lifted = before.cops.find((cop) => !after.cops.includes(cop));
  if (lifted === undefined) return words("Land a new cop", "a new cop lands", after.thief);
  return words(`Move cop from ${data.labels[lifted]}`, `the cop from ${data.labels[lifted]} lands`, lifted);
}

function options() {
  return turn() === user && !winner() ? now().moves.map((target) => describe(path.length - 1, target)) : [];
}

function headline() {
  const here = data.labels[now().thief];
  if (winner()) {
    const verdict = user === winner() ? "You win." : "The computer wins.";
    const fated = row(0).toCapture >= 0 === (winner() === "cops");
    const moral = fated ? "That side can always win here." : "The other side could have won: undo, or ask for a hint.";
    return winner() === "cops"
      ? [`Caught at ${here}! ${verdict}`, `The thief has no free vertex to go to. ${moral}`]
      : [`Escaped! ${verdict}`, `The position has repeated, so the thief can run for ever. ${moral}`];
  }
  if (turn() !== user) return [turn() === "cops" ? "The cops' turn" : "The thief's turn", "The computer is moving…"];
  if (hinting) return [`Your turn: the ${user}`, hint()];
  if (user === "cops") {
    const ways = [now().cops.length < game.k && "the thief to land a new cop", now().cops.length && "a cop to move him there"];
    const advice = game.k ? `Pick ${ways.filter(Boolean).join(", or ")}. Or wait.` : "With no cops, you can only wait.";
    return ["Your turn: the cops", `The thief is at ${here}. ${advice}`];
  }
  return ["Your turn: the thief", path.length === 1 ? "Pick a vertex to start on." : "Follow an edge to a vertex with no cop."];
}

function hint() {
  const { best, toCapture } = now();
  const order = describe(path.length - 1, best).order;
  const rounds = plural(Math.ceil(toCapture / 2), "round");
  if (user === "cops") {
    return `${order}. ${toCapture < 0 ? "A careful thief escapes, but make it hard." : `You catch him within ${rounds}.`}`;
  }
  return `${order}. ${toCapture < 0 ? "You can run for ever." : `The cops will win, but you can last ${rounds}.`}`;
}

function make(name, text, onClick) {
  const element = document.createElement(name);
  element.textContent = text;
  if (onClick) element.addEventListener("click", onClick);
  return element;
}

function renderMoves(moves) {
  byId("moves").replaceChildren(
    ...moves.map((move, i) => {
      const button = make("button", move.order, () => take(move));
      if (i < KEYS.length) button.append(make("kbd", KEYS[i]));
      button.classList.toggle("hinted", hinting && move.target === now().best);
      return button;
    }),
  );
  byId("moves").scrollTop = byId("moves").querySelector(".hinted")?.offsetTop ?? 0;
}

function renderHistory() {
  const told = path.slice(1).map((target, step) => describe(step, target).told);
  const rounds = told.flatMap((_, step) => (step % 2 ? [] : [make("li", `${told.slice(step, step + 2).join("; ")}.`)]));
  byId("history").replaceChildren(...rounds);
  byId("history").scrollTop = byId("history").scrollHeight;
}

function render() {
  const { thief, cops, best } = now();
  const moves = options();
  const pickable = moves.filter((move) => move.vertex !== undefined);
  const hinted = hinting ? moves.find((move) => move.target === best)?.vertex : undefined;
  const actions = new Map(pickable.map((move) => [move.vertex, move.order]));
  showBoard({ thief, cops, actions, hinted, walking: turn() === "thief" });
  [byId("status").textContent, byId("advice").textContent] = headline();
  Object.assign(byId("turn").dataset, { side: winner() ?? turn(), over: winner() ?? "" });
  byId("reserve").textContent = `${plural(cops.length, "cop")} placed, ${game.k - cops.length} in reserve`;
  renderMoves(moves);
  renderHistory();
  byId("hint").disabled = !moves.length;
  byId("undo").disabled = lastOwnStep() < 0;
  for (const side of ["thief", "cops"]) byId(`as-${side}`).setAttribute("aria-pressed", user === side);
  data.games.forEach((other, i) => byId("teams").children[i].setAttribute("aria-pressed", other === game));
}

function moveTo(newPath) {
  clearTimeout(timer);
  path = newPath;
  hinting = false;
  render();
  if (turn() !== user && !winner()) timer = setTimeout(() => moveTo([...path, now().best]), PAUSE);
}

function take(move) {
  if (move) moveTo([...path, move.target]);
}

const lastOwnStep = () => path.slice(0, -1).findLastIndex((_, step) => sideAt(step) === user);

function restart(newUser = user, newGame = game) {
  [user, game] = [newUser, newGame];
  moveTo([0]);
}

byId("teams").append(...data.games.map((other) => make("button", other.k, () => restart(user, other))));
byId("as-thief").addEventListener("click", () => restart("thief"));
byId("as-cops").addEventListener("click", () => restart("cops"));
byId("restart").addEventListener("click", () => restart());
byId("undo").addEventListener("click", () => moveTo(path.slice(0, lastOwnStep() + 1)));
byId("hint").addEventListener("click", () => {
  hinting = true;
  render();
});
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const tool = { h: "hint", u: "undo", r: "restart" }[event.key.toLowerCase()];
  if (tool) byId(tool).click();
  else take(options()[KEYS.indexOf(event.key.toUpperCase())]);
});
restart();
