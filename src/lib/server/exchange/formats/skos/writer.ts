import { isSystemName } from '$lib/contract/names';
import { OWN_NAMESPACE, SKOS } from '$lib/contract/skos';

export interface ExportedTag {
	id: string;
	name: string;
	description: string;
	aliases: string[];
	parent_id: string | null;
	colour: string | null;
}

export const SKOS_OPENING = `@prefix skos: <${SKOS}> .
@prefix tagwright: <${OWN_NAMESPACE}> .

tagwright:vocabulary a skos:ConceptScheme .
`;

/** System tags are options of this console, and no concepts. */
export function conceptOf(tag: ExportedTag): string {
	const { id, name, description, aliases, parent_id, colour } = tag;
	if (isSystemName(name)) return '';
	const statements = [
		'a skos:Concept',
		`skos:prefLabel ${literal(name)}`,
		...aliases.map((alias) => `skos:altLabel ${literal(alias)}`),
		description && `skos:definition ${literal(description)}`,
		colour && `tagwright:colour ${literal(colour)}`,
		'skos:inScheme tagwright:vocabulary',
		parent_id ? `skos:broader ${addressOf(parent_id)}` : 'skos:topConceptOf tagwright:vocabulary'
	];
	return `\n${addressOf(id)} ${statements.filter(Boolean).join(' ;\n\t')} .\n`;
}

function addressOf(id: string): string {
	return `<${OWN_NAMESPACE}tag:${encodeURIComponent(id)}>`;
}

/** Every escape that JSON writes is one of Turtle's too. */
function literal(text: string): string {
	return JSON.stringify(text);
}
