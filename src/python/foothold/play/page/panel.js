// Puts answers into words beside the canvas. Text only ever enters the page as textContent.

export const element = (id) => document.getElementById(id);

const COUNTS = ["components", "holes", "isolated_points", "edges", "area"];
const spelled = (name) => name.replaceAll("_", " ");

// Leaves equal text alone, so that it can be selected and is not read aloud again.
export function say(target, text, isWrong = false) {
  if (target.textContent !== text) target.textContent = text;
  target.classList.toggle("wrong", isWrong);
}

export function showCounts(answer) {
  const body = element("counts");
  COUNTS.forEach((name, i) => {
    const row = body.rows[i] ?? body.insertRow();
    if (!row.cells.length) {
      row.id = name;
      row.append(...["th", "td", "td"].map((tag) => document.createElement(tag)));
      row.cells[2].className = "floats";
    }
    const [exact, floats] = [answer?.exact, answer?.floats].map((space) => `${space?.[name] ?? "–"}`);
    say(row.cells[0], spelled(name));
    say(row.cells[1], exact);
    say(row.cells[2], floats, floats !== exact);
  });
}

export function showVerdict(space, comparison) {
  const kinds = [...new Set(comparison.answer?.differences.map(({ kind }) => spelled(kind)))];
  const key = "The exact answer is in purple.";
  if (space?.floats === null) {
    say(element("verdict"), `Floats fail: their boundary does not close up. ${key}`, true);
  } else if (kinds.length) {
    say(element("verdict"), `Floats are wrong: ${kinds.join(", ")}. ${key}`, true);
  } else {
    const agreed = "Floats have the right shape here. Snap to a grid to make ties.";
    say(element("verdict"), comparison.error ?? (comparison.answer ? agreed : ""));
  }
}

export function showWalk({ answer, error }) {
  const steps = answer?.feet.length;
  const text = answer?.status === "found"
    ? `${steps} step${steps === 1 ? "" : "s"}, length ${answer.length}.`
    : answer ? `No walk: ${answer.reason}.` : error ?? "";
  say(element("walk-result"), text, answer?.status !== "found");
}

export function showMessage(text, isError) {
  say(element("message"), text);
  element("message").hidden = !text;
  element("message").classList.toggle("error", isError);
}
