import "./page.css";
import { totalSheaves } from "./harvest";

document.querySelector("h1")!.textContent = `${totalSheaves()} sheaves this year`;

// The chart is a chunk of its own, fetched on the first click.
document.querySelector("button")!.addEventListener("click", async () => {
  const { drawChart } = await import(/* webpackChunkName: "chart" */ "./chart");
  drawChart(document.querySelector("ul")!);
});
