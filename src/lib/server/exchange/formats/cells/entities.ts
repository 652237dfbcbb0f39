import { decodeHTMLStrict } from 'entities';
import { ENTITY } from '$lib/contract/separators';

const ENTITIES = new RegExp(ENTITY, 'g');

export function hasEntity(text: string): boolean {
	return text.includes('&') && text.search(ENTITIES) >= 0;
}

export function decodeEntities(text: string): string {
	return text.includes('&') ? text.replace(ENTITIES, (entity) => decodeHTMLStrict(entity)) : text;
}
