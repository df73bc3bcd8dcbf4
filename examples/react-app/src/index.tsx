import { createRoot } from "react-dom/client";
import "./page.css";
import { Counter } from "./Counter";

createRoot(document.body.appendChild(document.createElement("main"))).render(<Counter />);
