export { GET } from '../../../readyz/+server';
