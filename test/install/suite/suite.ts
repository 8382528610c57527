// The one suite that runs against the installed package. It is one process, since loading Nest takes longer than most files.
import './container.test.js';
import './controllers.test.js';
import './features.test.js';
import './graphql.test.js';
import './messages.test.js';
import './parsers.test.js';
import './promises.test.js';
import './serverless.test.js';
