export const SKOS = 'http://www.w3.org/2004/02/skos/core#';

/** SKOS has no word for a tag's colour, so Tagwright has one of its own. */
export const OWN_NAMESPACE = 'urn:tagwright:';
export const COLOUR_PROPERTY = `${OWN_NAMESPACE}colour`;
