import { printFigures } from '../support/report';
import { readCorpus } from '../support/tagwright';
import { measureHistory } from './from-history';
import { measureMsr } from './from-msr';

const corpus = readCorpus();
console.error('Playing a generated MSR…');
const fromMsr = await measureMsr();
console.error(`Importing ${corpus.name}, and playing its history…`);
printFigures([...fromMsr, ...(await measureHistory(corpus))]);
