import { Suspense, lazy, useState } from "react";
import { button } from "./Counter.module.css";

// The panel's script and stylesheet are fetched on the first click.
const Panel = lazy(() => import(/* webpackChunkName: "panel" */ "./Panel"));

export function Counter() {
  const [count, setCount] = useState(0);
  return (
    <>
      <button className={button} onClick={() => setCount(count + 1)}>
        Count
      </button>
      <Suspense>{count > 0 && <Panel count={count} />}</Suspense>
    </>
  );
}
