import { render } from 'preact';
import { App } from './app';
import './styles/base.css';
import './styles/layout.css';
import './styles/blocks.css';
import './styles/tables.css';
import './styles/charts.css';
import './styles/forms.css';

render(<App />, document.body);
