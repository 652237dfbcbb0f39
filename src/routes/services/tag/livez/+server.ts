export { GET } from '../../../livez/+server';
