<script lang="ts">
	import { FORMAT_NAMES } from '$lib/contract/import';
	import Choice from './Choice.svelte';
	import type { ImportDraft } from './draft.svelte';
	import EncodingChoice from './EncodingChoice.svelte';

	const DELIMITERS = { comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', pipe: 'Pipe' };
	const HEADERS = Array.from({ length: 31 }, (_, line): [string, string] => [
		`${line}`,
		line === 0 ? 'None' : `Line ${line}`
	]);

	let { draft }: { draft: ImportDraft } = $props();

	const { layout, options } = $derived(draft);

	function languageName(code: string): string {
		try {
			return new Intl.DisplayNames('en', { type: 'language' }).of(code) ?? code;
		} catch {
			return code;
		}
	}
</script>

<section class="flex flex-col gap-2.5">
	<h2 class="font-semibold">
		Format <span class="font-normal text-muted">{layout && FORMAT_NAMES[layout.format]}</span>
	</h2>
	{#if layout?.sheets && layout.sheets.length > 1}
		<Choice
			label={layout.format === 'xlsx' ? 'Sheet' : 'List'}
			value={options.sheet ?? layout.sheet ?? ''}
			options={layout.sheets.map((name) => [name, name])}
			onchange={(sheet) => draft.reread({ sheet, header: undefined, content: undefined })}
		/>
	{/if}
	{#if layout?.languages && layout.languages.length > 1}
		<Choice
			label="Language"
			value={options.language ?? layout.language ?? ''}
			options={layout.languages.map((code) => [code, languageName(code)])}
			onchange={(language) => draft.choose({ language })}
		/>
	{/if}
	{#if layout?.header !== undefined}
		<Choice
			label="Header"
			value={`${options.header ?? layout.header}`}
			options={HEADERS}
			onchange={(line) => draft.reread({ header: Number(line) })}
		/>
	{/if}
	{#if layout?.delimiter}
		<Choice
			label="Delimiter"
			value={options.delimiter ?? layout.delimiter}
			options={Object.entries(DELIMITERS)}
			onchange={(delimiter) => draft.reread({ delimiter })}
		/>
	{/if}
	{#if layout?.format !== 'xlsx' && !draft.asksEncoding}<EncodingChoice {draft} />{/if}
</section>
