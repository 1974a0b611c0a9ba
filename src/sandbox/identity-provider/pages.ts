const STYLE = `
body { margin: 0; background: #eef2ee; color: #1c2a22; font: 1rem/1.5 system-ui, sans-serif }
main { box-sizing: border-box; max-width: 26rem; margin: 10vh auto 0; padding: 1.5rem; background: #fff; border-top: 6px solid #1d6b45 }
h1 { margin-top: 0; font-family: Georgia, serif }
input, button { box-sizing: border-box; padding: .6rem 1rem; font: inherit }
input { width: 100%; margin: .25rem 0 1rem }`;

const page = (body: string): string => `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Example University</title><style>${STYLE}</style>
<main><h1>Example University</h1>${body}</main></html>`;

export const loginPage = (): string =>
  page(`<p>This is the sandbox's identity provider. Any name will do, and there is no password.</p>
<form method="post"><label>User name <input name="login" required autofocus autocapitalize="off" placeholder="abc123"></label>
<button>Log in</button> <button name="cancel" formnovalidate>Cancel</button></form>`);

export const errorPage = (text: string): string =>
  page(`<p>${text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</p>`);
