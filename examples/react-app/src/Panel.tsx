import { panel } from "./Panel.module.css";

export default function Panel({ count }: { count: number }) {
  return <p className={panel}>Clicks so far: {count}</p>;
}
