<script lang="ts">
	import CircleCheck from '@lucide/svelte/icons/circle-check';
	import FailureNotice from '$lib/shared/failures/FailureNotice.svelte';
	import { sourcesQuery } from '$lib/shared/sources/queries';
	import Button from '$lib/ui/Button.svelte';
	import Form from '$lib/ui/Form.svelte';
	import { isPending } from '$lib/ui/submit';
	import TextField from '../TextField.svelte';
	import { shortAddress } from '../wording';
	import AddingPage from './AddingPage.svelte';
	import Candidates from './Candidates.svelte';
	import { DatabaseDraft } from './database.svelte';
	import Step from './Step.svelte';

	const sources = sourcesQuery();
	const draft = new DatabaseDraft(() => sources.data ?? []);
	const { connection } = draft;

	const connect = () => draft.connect();
</script>

<AddingPage title="Connect a database">
	<Step
		number={1}
		title="Where is the database?"
		description="Tagwright only reads until you push. A read-only account is enough to try it."
	>
		{#if draft.candidates}
			<div class="flex items-center gap-2 rounded-lg border bg-canvas py-1.5 pr-1.5 pl-3.5">
				<CircleCheck class="text-success" />
				<p class="grow wrap-anywhere">Connected to {shortAddress(draft.url)}</p>
				<Button size="sm" onclick={() => (draft.candidates = undefined)}>Change</Button>
			</div>
		{:else}
			<Form class="flex flex-col gap-4" onsubmit={connect}>
				<TextField
					label="PostgreSQL address"
					placeholder="postgres://user:password@host:5432/database"
					hint="Your application may know it as DATABASE_URL. The password is stored encrypted."
					inputmode="url"
					required
					readonly={isPending(connect)}
					error={connection.errorOf('url')}
					bind:value={draft.url}
					{@attach (field: HTMLElement) => field.focus()}
				/>
				{#if connection.generalFailure}<FailureNotice failure={connection.generalFailure} />{/if}
				<Button type="submit" variant="primary" class="self-start">Find tagged tables</Button>
			</Form>
		{/if}
	</Step>
	<Step
		number={2}
		title="Choose what to bring in"
		description="Each table of items becomes a source. You will see a preview before anything is pulled."
	>
		{#if draft.candidates}<Candidates {draft} candidates={draft.candidates} />{/if}
	</Step>
</AddingPage>
