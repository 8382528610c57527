export { de } from './messages/locales/de.js';
export { es } from './messages/locales/es.js';
export { fr } from './messages/locales/fr.js';
export { ja } from './messages/locales/ja.js';
export { pt } from './messages/locales/pt.js';
export { ru } from './messages/locales/ru.js';
export { zh } from './messages/locales/zh.js';
