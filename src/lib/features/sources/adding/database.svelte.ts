import type { Source } from '$lib/contract/source';
import type { MappingProposal } from '$lib/contract/source-mapping';
import { freeName, namesInUse } from '../names';
import { Submission } from '../submission.svelte';
import { mappingInWords, placeOf, shortAddress } from '../wording';
import { addSource, inspect, showAdded } from './requests';

/** A table that could become a source. */
export class Candidate {
	proposal: MappingProposal;
	name: string;
	isChosen: boolean;
	itemType = $state<string>();
	readonly submission = new Submission(['name']);

	constructor(proposal: MappingProposal, name: string, isChosen: boolean) {
		this.proposal = $state.raw(proposal);
		this.name = $state(name);
		this.isChosen = $state(isChosen);
	}
}

/** A database on its way in: its address, what was found there, and what is chosen. */
export class DatabaseDraft {
	url = $state('');
	/** Undefined until the address has answered. */
	candidates = $state.raw<Candidate[]>();
	readonly connection = new Submission(['url']);
	readonly chosen = $derived(this.candidates?.filter(({ isChosen }) => isChosen) ?? []);
	readonly #added: Source[] = [];

	constructor(private readonly sources: () => Source[]) {}

	/** The source that already brings these items in, if one does. */
	sourceOf({ mapping }: MappingProposal): Source | undefined {
		return this.sources().find(
			(source) =>
				placeOf(source) === shortAddress(this.url) &&
				source.mapping?.items.schema === mapping.items.schema &&
				mappingInWords(source.mapping) === mappingInWords(mapping)
		);
	}

	/** Those whose label has the text. A chosen one always matches, so that nothing is added unseen. */
	matching(text: string): Candidate[] {
		const wanted = text.trim().toLowerCase();
		return (this.candidates ?? []).filter(
			({ isChosen, proposal }) => isChosen || proposal.label.toLowerCase().includes(wanted)
		);
	}

	connect(): Promise<void> {
		return this.connection.send(async () => {
			const proposals = await inspect({ url: this.url });
			this.candidates = [];
			const best = proposals.find((proposal) => !this.sourceOf(proposal));
			for (const proposal of proposals) this.offer(proposal, proposal === best);
		});
	}

	offer(proposal: MappingProposal, isChosen: boolean): void {
		const others = this.candidates ?? [];
		const taken = [...namesInUse(this.sources()), ...others.map(({ name }) => name)];
		const { table, fixed = {} } = proposal.mapping.items;
		const name = freeName([table, ...Object.entries(fixed).flat()].join(' '), taken);
		this.candidates = [...others, new Candidate(proposal, name, isChosen)];
	}

	/** Stops at the first that is refused. Those before it are unticked, so that none is added twice. */
	async addChosen(): Promise<void> {
		for (const candidate of this.chosen) {
			const {
				name,
				itemType: item_type,
				proposal: { mapping },
				submission
			} = candidate;
			const source = { kind: 'postgres', name, item_type, url: this.url, mapping } as const;
			await submission.send(async () => this.#added.push(await addSource(source)));
			if (submission.failure) return;
			candidate.isChosen = false;
		}
		await showAdded(this.#added);
	}
}
