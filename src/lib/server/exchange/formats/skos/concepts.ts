import type { Quad } from 'n3';
import { COLOUR_PROPERTY, DUBLIN_CORE, GROUP_PROPERTY, OWL, SKOS } from '$lib/contract/skos';
import { counted } from '$lib/contract/wording';
import { unreadable } from '../read-errors';
import type { TextFile } from '../text';
import { eachTriple, type Syntax } from './triples';

const SKOS_XL = 'http://www.w3.org/2008/05/skos-xl#';
const TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';
const DEPRECATED = `${OWL}deprecated`;
/** A statement may be about any concept, so all that matter are held until the file ends. */
const MOST_STATEMENTS = 2_000_000;
const MOST_CHARACTERS = 100_000_000;

type TextRole = 'name' | 'alias' | 'definition' | 'note' | 'colour' | 'group' | 'form';

const TEXT_ROLES = new Map<string, TextRole>([
	[`${SKOS}prefLabel`, 'name'],
	[`${SKOS}altLabel`, 'alias'],
	[`${SKOS}hiddenLabel`, 'alias'],
	[`${SKOS}definition`, 'definition'],
	[`${SKOS}scopeNote`, 'note'],
	[COLOUR_PROPERTY, 'colour'],
	[GROUP_PROPERTY, 'group'],
	// SKOS-XL labels, and some definitions, are things of their own that hold the text.
	[`${SKOS_XL}prefLabel`, 'name'],
	[`${SKOS_XL}altLabel`, 'alias'],
	[`${SKOS_XL}hiddenLabel`, 'alias'],
	[`${SKOS_XL}literalForm`, 'form'],
	['http://www.w3.org/1999/02/22-rdf-syntax-ns#value', 'form']
]);
const GROUPINGS = ['ConceptScheme', 'Collection', 'OrderedCollection'].map((name) => SKOS + name);

export interface Text {
	role: TextRole;
	value: string;
	/** Lower case, and empty for none. */
	language: string;
}

export interface Concept {
	address: string;
	line: number;
	texts: Text[];
	parents: Concept[];
	isDeprecated?: boolean;
	/** The concepts that are said to replace it. */
	successors?: Concept[];
	/** Those that it replaces, directly or through others. */
	predecessors?: Concept[];
}

interface Subject extends Concept {
	holders: [TextRole, Subject][];
	isConcept?: boolean;
	isGrouping?: boolean;
	hasOtherType?: boolean;
}

/** The concepts of a file, in its order, less those that another replaces. A parent that the file does not name is left out. */
export async function readConcepts(text: TextFile, syntax: Syntax): Promise<Concept[]> {
	const subjects = new Map<string, Subject>();
	let [statements, characters] = [0, 0];

	function subjectOf(address: string): Subject {
		let subject = subjects.get(address);
		if (subject) return subject;
		// A copy, because a slice would keep its whole chunk of the file in memory.
		subject = { address: structuredClone(address), line: 0, texts: [], parents: [], holders: [] };
		subjects.set(subject.address, subject);
		characters += address.length;
		return subject;
	}

	function note({ subject: { value: about }, predicate, object }: Quad, line: number): void {
		if (statements > MOST_STATEMENTS || characters > MOST_CHARACTERS) return;
		const [property, { value }] = [predicate.value, object];
		const role = TEXT_ROLES.get(property);
		if (role && object.termType === 'Literal') {
			const language = object.language.toLowerCase();
			subjectOf(about).texts.push({ role, value: structuredClone(value), language });
			characters += value.length;
		} else if (role) subjectOf(about).holders.push([role, subjectOf(value)]);
		else if (property === `${SKOS}broader`) subjectOf(about).parents.push(subjectOf(value));
		else if (property === `${SKOS}narrower`) subjectOf(value).parents.push(subjectOf(about));
		else if (property === `${DUBLIN_CORE}isReplacedBy`)
			(subjectOf(about).successors ??= []).push(subjectOf(value));
		else if (property === `${DUBLIN_CORE}replaces`)
			(subjectOf(value).successors ??= []).push(subjectOf(about));
		else if (property === TYPE && value === `${SKOS}Concept`) subjectOf(about).isConcept = true;
		else if (property === TYPE && GROUPINGS.includes(value)) subjectOf(about).isGrouping = true;
		else if (property === TYPE && !value.startsWith(SKOS_XL)) subjectOf(about).hasOtherType = true;
		else if (property === DEPRECATED && /^(true|1)$/.test(value))
			subjectOf(about).isDeprecated = true;
		else return;
		statements++;
		subjectOf(about).line ||= line;
	}

	await eachTriple(text, syntax, note);
	if (statements > MOST_STATEMENTS || characters > MOST_CHARACTERS) {
		const limit = `${counted(MOST_STATEMENTS, 'label and link', 'labels and links')} or 100 MB of text`;
		throw unreadable(
			`The vocabulary has more than ${limit}. Export only one language, or part of the vocabulary.`
		);
	}
	const concepts = new Set<Concept>();
	const all = [...subjects.values()];
	const inTree = new Set(all.flatMap((each) => (each.parents[0] ? [each, ...each.parents] : [])));
	const areTyped = all.some(({ isConcept }) => isConcept);
	for (const subject of all) {
		for (const [role, { texts }] of subject.holders)
			for (const each of texts.filter((held) => held.role === 'form'))
				subject.texts.push({ ...each, role });
		const isNamed = subject.texts.some(({ role }) => role === 'name');
		// Publishers, licences and properties have labels too.
		const isOther =
			subject.isGrouping || (areTyped && subject.hasOtherType && !inTree.has(subject));
		if (subject.isConcept || (isNamed && !isOther)) concepts.add(subject);
	}
	const heirs = new Map<Concept, Concept>();
	for (const subject of all) {
		const heir = heirOf(subject, concepts);
		if (heir) heirs.set(subject, heir);
	}
	for (const [concept, heir] of heirs) {
		(heir.predecessors ??= []).push(concept);
		concepts.delete(concept);
	}
	for (const concept of concepts) {
		const parents = new Set(concept.parents.map((parent) => heirs.get(parent) ?? parent));
		if (concept.parents.every((parent) => parent !== concept)) parents.delete(concept);
		concept.parents = [...parents].filter((parent) => concepts.has(parent));
	}
	return [...concepts].sort((first, second) => first.line - second.line);
}

/** The one current concept that a chain of replacements ends in. Where it forks, only a person can choose. */
function heirOf(start: Concept, concepts: ReadonlySet<Concept>): Concept | undefined {
	const passed = new Set<Concept>();
	for (let at = start; !passed.has(at);) {
		passed.add(at);
		const [next, other] = new Set(at.successors);
		if (!next) return at !== start && concepts.has(at) && !at.isDeprecated ? at : undefined;
		if (other) return undefined;
		at = next;
	}
}
