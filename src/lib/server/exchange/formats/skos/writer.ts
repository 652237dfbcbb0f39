import { isSystemName } from '$lib/contract/names';
import { DUBLIN_CORE, OWL, OWN_NAMESPACE, ownUri, SKOS } from '$lib/contract/skos';

interface Address {
	id: string;
	uri: string | null;
}

export interface ExportedTag {
	address: Address;
	name: string;
	description: string;
	aliases: string[];
	colour: string | null;
	group_settings: string | null;
	parent_address: Address | null;
	/** The merged or retired tags that came from concepts, and that lead to it. */
	replaces: { uri: string; name: string }[] | null;
}

export const SKOS_OPENING = `@prefix skos: <${SKOS}> .
@prefix dct: <${DUBLIN_CORE}> .
@prefix owl: <${OWL}> .
@prefix tagwright: <${OWN_NAMESPACE}> .

tagwright:vocabulary a skos:ConceptScheme .
`;

/** System tags are options of this console, and no concepts. */
export function conceptOf(tag: ExportedTag): string {
	const { name, description, aliases, parent_address, colour, group_settings } = tag;
	if (isSystemName(name)) return '';
	const address = addressOf(tag.address);
	const concept = subject(address, name, [
		...aliases.map((alias) => `skos:altLabel ${literal(alias)}`),
		description && `skos:definition ${literal(description)}`,
		colour && `tagwright:colour ${literal(colour)}`,
		group_settings && `tagwright:group ${literal(group_settings)}`,
		'skos:inScheme tagwright:vocabulary',
		parent_address
			? `skos:broader ${addressOf(parent_address)}`
			: 'skos:topConceptOf tagwright:vocabulary'
	]);
	const replaced = (tag.replaces ?? []).map((old) =>
		subject(`<${old.uri}>`, old.name, ['owl:deprecated true', `dct:isReplacedBy ${address}`])
	);
	return concept + replaced.join('');
}

function subject(address: string, name: string, more: (string | null)[]): string {
	const statements = ['a skos:Concept', `skos:prefLabel ${literal(name)}`, ...more];
	return `\n${address} ${statements.filter(Boolean).join(' ;\n\t')} .\n`;
}

function addressOf({ id, uri }: Address): string {
	return `<${uri ?? ownUri(id)}>`;
}

/** Every escape that JSON writes is one of Turtle's too. */
function literal(text: string): string {
	return JSON.stringify(text);
}
