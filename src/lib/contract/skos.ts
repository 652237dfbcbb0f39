export const SKOS = 'http://www.w3.org/2004/02/skos/core#';
export const DUBLIN_CORE = 'http://purl.org/dc/terms/';
export const OWL = 'http://www.w3.org/2002/07/owl#';

/** SKOS has no words for a tag's colour or a group's settings, so Tagwright has its own. */
export const OWN_NAMESPACE = 'urn:tagwright:';
export const COLOUR_PROPERTY = `${OWN_NAMESPACE}colour`;
export const GROUP_PROPERTY = `${OWN_NAMESPACE}group`;

/** Each of its values is a URI, a space and a name. Either may be empty. */
export const REPLACES_COLUMN = 'dct:replaces';

/** For a file whose addresses are relative. Nothing is ever fetched from it. */
export const UNKNOWN_BASE = 'https://vocabulary.invalid/';

const OWN_TAGS = `${OWN_NAMESPACE}tag:`;

/** For a tag that came from no concept. */
export function ownUri(id: string): string {
	return OWN_TAGS + encodeURIComponent(id);
}

/** The inverse of `ownUri`. */
export function idInUri(uri: string): string | undefined {
	return uri.startsWith(OWN_TAGS)
		? (new URLSearchParams(`id=${uri.slice(OWN_TAGS.length)}`).get('id') as string)
		: undefined;
}

/** Whether it is absolute, and Turtle can write it as it is. */
export function isUri(text: string): boolean {
	return /^[a-z][a-z\d+.-]*:[^\s<>"{}|^`\\\p{Cc}\p{Cs}]{1,2000}$/iu.test(text);
}
