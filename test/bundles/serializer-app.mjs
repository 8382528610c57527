import { compareWithSerializer } from '../properties/serializer-cases.mjs';

void compareWithSerializer(2, 100).then((totals) => console.log(JSON.stringify(totals)));
