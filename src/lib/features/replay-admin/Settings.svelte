<script lang="ts">
	import { tick } from 'svelte';
	import type { ReplaySource } from '$lib/contract/msr';
	import Button from '$lib/ui/Button.svelte';
	import Form from '$lib/ui/Form.svelte';
	import NotLoaded from '$lib/ui/NotLoaded.svelte';
	import { isPending } from '$lib/ui/submit';
	import { SettingsForm, type Lowering } from './form.svelte';
	import { settingsQuery } from './requests';
	import SettingInput from './SettingInput.svelte';
	import ShorterRangeDialog from './ShorterRangeDialog.svelte';

	let { source }: { source: ReplaySource } = $props();

	const settings = settingsQuery(() => source);
	const form = new SettingsForm(
		() => source,
		() => settings.data
	);
	let lowering = $state<Lowering>();

	const sections = $derived([
		{
			title: 'Limits',
			description:
				source === 'msr'
					? 'These apply to everyone who uses this MSR. Its sessions never time out.'
					: 'These limit what can be played. Tag history is never deleted, and idle sessions end by themselves.',
			fields: form.fields.filter(({ isTuning }) => !isTuning)
		},
		{
			title: 'Performance',
			description: 'These tune MSR’s database. Some deployments keep them read-only.',
			fields: form.fields.filter(({ isTuning }) => isTuning)
		}
	]);

	async function submit(): Promise<void> {
		if (form.check()) lowering = await form.saveUnlessLowering();
		await tick();
		document.querySelector<HTMLElement>('form [aria-invalid]')?.focus();
	}

	async function lower(): Promise<void> {
		await form.save();
		lowering = undefined;
	}
</script>

{#if settings.data}
	<!-- The margin keeps a focused field clear of the buttons. -->
	<Form
		isChanged={form.changed.length > 0}
		ondiscard={() => form.discard()}
		class="[&_input]:scroll-mb-24"
		onsubmit={submit}
	>
		{#each sections.filter(({ fields }) => fields.length > 0) as { title, description, fields } (title)}
			<section
				class="gutter grid gap-x-12 gap-y-4 py-6 not-first:border-t lg:grid-cols-[16rem_1fr]"
			>
				<div>
					<h2 class="text-base font-semibold">{title}</h2>
					<p class="mt-1 text-muted">{description}</p>
				</div>
				<div class="flex flex-col gap-5">
					{#each fields as field (field.name)}<SettingInput
							{field}
							{form}
							readonly={isPending(submit)}
						/>{/each}
				</div>
			</section>
		{/each}
		<div class="gutter sticky bottom-0 flex gap-2 border-t bg-surface py-3 lg:pl-82">
			<Button type="submit" variant="primary" disabled={form.changed.length === 0}>
				Save changes
			</Button>
			{#if form.changed.length > 0}<Button onclick={() => form.discard()}>Discard</Button>{/if}
		</div>
	</Form>
	{#if lowering}
		<ShorterRangeDialog
			{source}
			{...lowering}
			onconfirm={lower}
			onclose={() => (lowering = undefined)}
		/>
	{/if}
{:else}
	<NotLoaded what="The settings" query={settings} />
{/if}
