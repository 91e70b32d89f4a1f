import { useEffect, useState } from "react";

export interface SearchBoxProps {
  search(text: string): Promise<string[]>;
}

/** Lists the products that fit what is typed. */
export function SearchBox({ search }: SearchBoxProps) {
  const [text, setText] = useState("");
  const [found, setFound] = useState<string[] | "failed">([]);

  useEffect(() => {
    if (text === "") return;
    let isLatest = true;
    const show = (result: typeof found) => isLatest && setFound(result);
    search(text).then(show, () => show("failed"));
    return () => void (isLatest = false);
  }, [search, text]);

  return (
    <div>
      <input aria-label="Product" value={text} onChange={(event) => setText(event.target.value)} />
      {found === "failed" ? (
        <p role="alert">The search failed. Try again.</p>
      ) : (
        <ul>
          {found.map((name) => (
            <li key={name}>{name}</li>
          ))}
        </ul>
      )}
    </div>
  );
}
