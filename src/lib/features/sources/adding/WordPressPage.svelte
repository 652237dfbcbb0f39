<script lang="ts">
	import { sourcesQuery } from '$lib/shared/sources/queries';
	import Button from '$lib/ui/Button.svelte';
	import Form from '$lib/ui/Form.svelte';
	import { freeName, NAME_LENGTH, namesInUse } from '../names';
	import { Submission } from '../submission.svelte';
	import SiteContentChoice from '../SiteContentChoice.svelte';
	import SourceFailure from '../SourceFailure.svelte';
	import TextField from '../TextField.svelte';
	import AddingPage from './AddingPage.svelte';
	import AdoptChoice from './AdoptChoice.svelte';
	import { addSource, showAdded } from './requests';
	import { parseSite } from './site';
	import Step from './Step.svelte';

	const sources = sourcesQuery();
	const submission = new Submission(['url', 'user', 'password', 'name']);
	let address = $state('');
	let user = $state('');
	let password = $state('');
	let typedName = $state<string>();
	let itemType = $state<string>();
	let withContent = $state(true);

	const site = $derived(parseSite(address));
	const name = $derived(typedName ?? (site ? freeName(site.name, namesInUse(sources.data)) : ''));

	function connect(): Promise<void> {
		const source = { kind: 'wordpress', url: site?.url ?? address, user, password, name } as const;
		return submission.send(async () =>
			showAdded([await addSource({ ...source, item_type: itemType, with_content: withContent })])
		);
	}
</script>

<AddingPage title="Connect a WordPress site">
	<Form class="flex flex-col gap-8" onsubmit={connect}>
		<Step
			number={1}
			title="Where is the site?"
			description="Tagwright works on its posts and their tags."
		>
			<TextField
				label="Site address"
				placeholder="https://example.com"
				inputmode="url"
				required
				error={submission.errorOf('url')}
				bind:value={address}
				{@attach (field: HTMLElement) => field.focus()}
			/>
		</Step>
		<Step number={2} title="Give Tagwright access">
			<p class="-mt-3.5 text-muted">
				Sign in to WordPress as an editor or an administrator, and open
				{#if site}
					<a class="link" href={site.profileUrl} target="_blank" rel="noreferrer">
						Users → Profile
					</a>.
				{:else}
					Users → Profile.
				{/if}
				Under Application Passwords, add one named Tagwright, and copy it here.
			</p>
			<div class="grid items-start gap-4 sm:grid-cols-2">
				<TextField
					label="User name"
					required
					error={submission.errorOf('user')}
					bind:value={user}
				/>
				<TextField
					label="Application password"
					type="password"
					autocomplete="new-password"
					hint="Not the one that you sign in with. It is stored encrypted."
					required
					error={submission.errorOf('password')}
					bind:value={password}
				/>
			</div>
		</Step>
		<Step
			number={3}
			title="Name it"
			description="You will see a preview before anything is pulled."
		>
			<TextField
				label="Name"
				maxlength={NAME_LENGTH}
				required
				error={submission.errorOf('name')}
				bind:value={() => name, (typed) => (typedName = typed)}
			/>
			<SiteContentChoice bind:checked={withContent} />
			<AdoptChoice bind:itemType />
			<SourceFailure failure={submission.generalFailure} />
			<Button type="submit" variant="primary" class="self-start">Connect</Button>
		</Step>
	</Form>
</AddingPage>
