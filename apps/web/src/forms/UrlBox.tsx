import { useState, type ReactNode } from 'react';

interface Props {
  label: string;
  /** The verb is the text of the button. */
  verb: string;
  opened?: string;
  onOpen: (url: string) => void;
}

export function UrlBox({ label, verb, opened = '', onOpen }: Props): ReactNode {
  const [url, setUrl] = useState(opened);
  return (
    <form
      className="data-sources"
      onSubmit={(event) => {
        event.preventDefault();
        onOpen(url);
      }}
    >
      <input
        type="text"
        inputMode="url"
        aria-label={label}
        placeholder="OPeNDAP, catalogue or download URL"
        spellCheck={false}
        value={url}
        onChange={({ target }) => setUrl(target.value)}
        onPaste={(event) => {
          // A whole address, pasted over whatever was there, is opened at once.
          const pasted = event.clipboardData.getData('text').trim();
          const { selectionStart, selectionEnd } = event.currentTarget;
          const isWhole = selectionStart === 0 && selectionEnd === url.length;
          if (isWhole && /^https?:\/\/\S+$/.test(pasted)) onOpen(pasted);
        }}
      />
      <button className="button" disabled={url.trim() === ''}>
        {verb}
      </button>
    </form>
  );
}
