export const SIGN_IN_STYLE = `
:root { color-scheme: light dark; --accent: light-dark(#0b6b7d, #5cc4d6); }
* { box-sizing: border-box; margin: 0; }
body {
  display: grid; place-items: center; min-height: 100vh;
  background: light-dark(#eef1f4, #070b0f); color: light-dark(#16232d, #e6edf2);
  font: 14px/1.45 system-ui, sans-serif;
}
form {
  display: grid; gap: 12px; width: min(340px, 92vw); padding: 28px; border-radius: 12px;
  background: light-dark(#fff, #151c23); box-shadow: 0 1px 2px #0002, 0 4px 14px #0001;
}
h1 { display: flex; align-items: center; gap: 10px; font-size: 20px; }
label { display: grid; gap: 4px; font-weight: 600; }
input, button { padding: 8px 10px; border-radius: 6px; font: inherit; }
input { border: 1px solid light-dark(#b4c0c9, #4a5965); background: none; }
button { border: 0; background: var(--accent); color: light-dark(#fff, #06222a); cursor: pointer; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
[role='alert'] { color: light-dark(#ab2a1e, #ff9d92); }
`;

/** The form has no `action`, so it keeps the view that a shared link holds after its `#`. */
export const renderSignInPage = (fault?: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Sign in to Seamend</title>
<link rel="icon" href="icon.svg">
<style>${SIGN_IN_STYLE}</style>
<main>
  <form method="post">
    <h1><img src="icon.svg" alt="" width="32" height="32"> Seamend</h1>
    <p>This server needs a token. Ask whoever runs it.</p>
    <label>Token <input name="token" type="password" autocomplete="current-password" required autofocus></label>
    ${fault ? `<p role="alert">${fault.replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</p>` : ''}
    <button>Sign in</button>
  </form>
</main>
</html>
`;
