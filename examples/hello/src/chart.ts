import { largestFirst } from "./harvest";

export function drawChart(list: HTMLElement): void {
  const bars = largestFirst().map(({ name, sheaves }) => {
    const bar = document.createElement("li");
    bar.textContent = `${name}: ${sheaves}`;
    bar.style.width = `${sheaves}px`;
    return bar;
  });
  list.replaceChildren(...bars);
}
