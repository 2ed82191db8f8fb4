import { BfEditElement } from './element.js';

// The entry of bf-edit.js, which lies beside index.html. A module script is not told its address, and copies no links.
const script = document.currentScript;
if (script instanceof HTMLScriptElement && script.src) BfEditElement.equipment = { site: new URL('.', script.src) };
