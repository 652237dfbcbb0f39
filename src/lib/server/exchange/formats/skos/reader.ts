import { setImmediate } from 'node:timers/promises';
import type { ImportOptions } from '$lib/contract/import';
import { distinctNames } from '$lib/contract/names';
import { isUri, REPLACES_COLUMN, UNKNOWN_BASE } from '$lib/contract/skos';
import { counted, listed, quoted } from '$lib/contract/wording';
import { unclear, unreadable } from '../read-errors';
import type { Row, Table } from '../table';
import type { TextFile, TextReader } from '../text';
import type { Concept, Text } from './concepts';
import type { Syntax } from './triples';

const RDF_XML = /^\s*<[^]{0,20000}?(?<=<)([\w.-]+:)?RDF[\s>]/;
const TURTLE =
	/^(\s*#.*[\r\n]){0,500}\s*(@prefix\s|@base\s|(PREFIX\s+\S*:|BASE)\s*<|(<\w+:[^\s>]*>|_:\w+)\s+(a\s|<\w+:[^\s>]*>\s+\S))/i;
const ROWS_AT_ONCE = 2_000;

function syntaxOf(head: string): Syntax | undefined {
	if (TURTLE.test(head)) return 'Turtle';
	return RDF_XML.test(head) && head.includes('22-rdf-syntax-ns') ? 'RDF/XML' : undefined;
}

export const skosReader: TextReader = {
	recognises: (head) => syntaxOf(head) !== undefined,
	open: openSkos
};

async function openSkos(text: TextFile, options: ImportOptions): Promise<Table> {
	// Its parsers would slow every start of the server.
	const { readConcepts } = await import('./concepts');
	const all = await readConcepts(text, syntaxOf(text.head) as Syntax);
	if (all.length === 0)
		throw unreadable('This is RDF with no SKOS concepts in it. Only SKOS vocabularies are read.');
	const concepts = all.filter(({ isDeprecated }) => !isDeprecated);
	const languages = languagesOf(concepts);
	const language = chooseLanguage(languages, options.language);
	const wording = new Wording(language ?? '', languages);
	const borrowed = concepts.filter((concept) => wording.lacksName(concept)).length;
	const notes = [
		languages.length > 1 &&
			`The names in ${quoted(language ?? '')} were used. The file has ${listed(languages, 8)}.`,
		borrowed > 0 &&
			`${counted(borrowed, 'concept has', 'concepts have')} no name in that language, so another language’s was used.`,
		all.length > concepts.length &&
			`${counted(all.length - concepts.length, 'deprecated concept was', 'deprecated concepts were')} left out.`
	];
	return {
		source: { format: 'skos', languages, language },
		notes: notes.filter((note) => typeof note === 'string'),
		columns: [
			'name',
			'description',
			'aliases',
			'parent id',
			'colour',
			'id',
			'group settings',
			'concept uri',
			REPLACES_COLUMN
		],
		async *rows() {
			for (let at = 0; at < concepts.length; at += ROWS_AT_ONCE) {
				await setImmediate();
				yield concepts.slice(at, at + ROWS_AT_ONCE).map((concept) => wording.rowOf(concept));
			}
		}
	};
}

/** The commonest first, and English first among equals. */
function languagesOf(concepts: Concept[]): string[] {
	const counts = new Map<string, number>();
	for (const { texts } of concepts) {
		for (const { role, language } of texts)
			if (role === 'name' && language) counts.set(language, (counts.get(language) ?? 0) + 1);
	}
	const weight = (language: string): number =>
		(counts.get(language) ?? 0) + (baseOf(language) === 'en' ? 0.5 : 0);
	return [...counts.keys()].sort((first, second) => weight(second) - weight(first));
}

function chooseLanguage(languages: string[], chosen: string | undefined): string | undefined {
	if (!chosen || languages.length === 0) return languages[0];
	const wanted = chosen.toLowerCase();
	const found =
		languages.find((each) => each === wanted) ??
		languages.find((each) => baseOf(each) === baseOf(wanted));
	if (found) return found;
	const problem = `The file has no names in ${quoted(chosen)}. It has ${listed(languages, 12)}.`;
	throw unclear('language', problem);
}

/** A blank node has none, and a relative address would be the same in unrelated files. */
function uriOf({ address }: Concept): string {
	return isUri(address) && !address.startsWith(UNKNOWN_BASE) ? address : '';
}

function baseOf(language: string): string {
	return language.split('-')[0] as string;
}

/** A vocabulary's concepts in one language. */
class Wording {
	readonly #preference: string[];

	constructor(
		private readonly language: string,
		others: string[]
	) {
		const related = others.filter((other) => baseOf(other) === baseOf(language));
		this.#preference = [language, ...related, '', ...others];
	}

	lacksName(concept: Concept): boolean {
		return this.#nameOf(concept) !== undefined && this.#values(concept, 'name').length === 0;
	}

	rowOf(concept: Concept): Row {
		const { line } = concept;
		const name = this.#nameOf(concept);
		if (name === undefined)
			return { line, cells: [], fault: 'The concept has no name (prefLabel).' };
		const [description] = [
			...this.#values(concept, 'definition'),
			...this.#values(concept, 'note')
		];
		const labels = [name, ...this.#values(concept, 'name'), ...this.#values(concept, 'alias')];
		const parents = concept.parents
			.filter((parent) => !parent.isDeprecated && this.#nameOf(parent) !== undefined)
			.map(({ address }) => address);
		const [colour] = this.#values(concept, 'colour');
		const [group] = this.#values(concept, 'group');
		const replaced = (concept.predecessors ?? []).map(
			(each) => `${uriOf(each)} ${this.#nameOf(each) ?? ''}`
		);
		const aliases = distinctNames(labels).slice(1);
		const { address } = concept;
		return {
			line,
			cells: [name, description, aliases, parents, colour, address, group, uriOf(concept), replaced]
		};
	}

	#nameOf({ texts }: Concept): string | undefined {
		const rank = ({ language }: Text): number => this.#preference.indexOf(language);
		const names = texts.filter(({ role }) => role === 'name');
		// A label may be wrapped over several lines.
		return names.sort((first, second) => rank(first) - rank(second))[0]?.value.replace(/\s+/g, ' ');
	}

	#values({ texts }: Concept, wanted: Text['role']): string[] {
		const isOurs = (language: string): boolean =>
			!language || baseOf(language) === baseOf(this.language);
		const isExact = ({ language }: Text): number => Number(language === this.language);
		return texts
			.filter(({ role, language }) => role === wanted && isOurs(language))
			.sort((first, second) => isExact(second) - isExact(first))
			.map(({ value }) => value);
	}
}
