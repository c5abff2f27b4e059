import './lib/jitless.ts';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import { mount } from 'svelte';
import { loadTheRestSoon } from './components/lazy.svelte.ts';
import App from './shell/App.svelte';

mount(App, { target: document.body });
void loadTheRestSoon();
