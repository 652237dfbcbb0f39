import type { Source } from '$lib/contract/source';
import type { MappingProposal } from '$lib/contract/source-mapping';
import { freeName } from '../names';
import { Submission } from '../submission.svelte';
import { addSource, inspect, showAdded } from './requests';

/** A table that could become a source. */
export class Candidate {
	proposal: MappingProposal;
	name: string;
	isChosen: boolean;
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
	readonly isAdding = $derived(this.chosen.some(({ submission }) => submission.busy));
	added = $state.raw<Source[]>([]);

	constructor(private readonly takenNames: () => string[]) {}

	/** The address as it may be shown. */
	get place(): string {
		return this.url.trim().replace(/^\w+:\/\/(.*@)?|\?.*/g, '');
	}

	connect(): Promise<void> {
		return this.connection.send(async () => {
			const proposals = await inspect(this.url);
			this.candidates = [];
			proposals.forEach((proposal, at) => this.offer(proposal, at === 0));
		});
	}

	offer(proposal: MappingProposal, isChosen: boolean): void {
		const others = this.candidates ?? [];
		const taken = [...this.takenNames(), ...others.map(({ name }) => name)];
		const name = freeName(proposal.mapping.items.table, taken);
		this.candidates = [...others, new Candidate(proposal, name, isChosen)];
	}

	/** Stops at the first that is refused. Those before it are unticked, so that none is added twice. */
	async addChosen(): Promise<void> {
		if (this.isAdding) return;
		for (const candidate of this.chosen) {
			const { name, proposal, submission } = candidate;
			const source = { kind: 'postgres', name, url: this.url, mapping: proposal.mapping } as const;
			await submission.send(async () => (this.added = [...this.added, await addSource(source)]));
			if (submission.failure) return;
			candidate.isChosen = false;
		}
		await showAdded(this.added);
	}
}
