import { de } from 'nestjs-constraints/locales';

/** The library's German bundle, and the app's own keys. The German texts are model-written. */
export const messages = {
  en: {
    'user.email.taken': 'is taken',
    'user.email.differs': 'must repeat the e-mail address',
    'user.age.range': 'must be between {min} and {max} years',
    'user.password.isName': 'must differ from the user name',
  },
  de: {
    ...de,
    'user.email.taken': 'ist bereits vergeben',
    'user.email.differs': 'muss die E-Mail-Adresse wiederholen',
    'user.age.range': 'muss zwischen {min} und {max} Jahren liegen',
    'user.password.isName': 'muss sich vom Benutzernamen unterscheiden',
  },
};
