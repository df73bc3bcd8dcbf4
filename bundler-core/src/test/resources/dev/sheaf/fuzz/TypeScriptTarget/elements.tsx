/** @jsxImportSource p */
export default function App({ a }) { const [s] = useState(0); return <><A.B {...a} key="k" b:c='&amp;' d={<e-f />}>
  t &#x41; {s}{/* c */}{...a}</A.B></> } const M = memo(() => <i />);
