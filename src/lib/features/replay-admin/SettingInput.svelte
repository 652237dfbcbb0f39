<script lang="ts">
	import Field from '$lib/ui/Field.svelte';
	import Input from '$lib/ui/Input.svelte';
	import CronInWords from './CronInWords.svelte';
	import type { SettingField } from './fields';
	import type { SettingsForm } from './form.svelte';

	let { field, form, readonly }: { field: SettingField; form: SettingsForm; readonly: boolean } =
		$props();

	// Numbers are typed as text, which a scroll wheel cannot change.
	const CONTROLS = {
		whole: { inputmode: 'numeric', class: 'w-28 tabular-nums' },
		decimal: { inputmode: 'decimal', class: 'w-28 tabular-nums' },
		time: { type: 'datetime-local', step: 1, class: 'w-56' },
		cron: { spellcheck: false, class: 'w-56 font-mono' }
	} as const;

	const unitId = $props.id();
</script>

<Field label={field.label} hint={field.hint} error={form.errors[field.name]} describedBy={unitId}>
	<div class="flex flex-wrap items-center gap-x-2.5 gap-y-1">
		<Input
			{...CONTROLS[field.kind]}
			{readonly}
			bind:value={() => form.text(field), (text) => form.type(field, text)}
		/>
		<div id={unitId} class="text-muted">
			{#if field.kind === 'cron'}<CronInWords
					expression={form.text(field)}
				/>{:else}{field.unit}{/if}
		</div>
	</div>
</Field>
