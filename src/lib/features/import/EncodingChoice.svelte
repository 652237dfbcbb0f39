<script lang="ts">
	import Choice from './Choice.svelte';
	import type { ImportDraft } from './draft.svelte';

	const ENCODINGS = {
		'utf-8': 'UTF-8',
		'utf-16le': 'UTF-16',
		'windows-1252': 'Western European',
		macintosh: 'Western European (Mac)',
		'windows-1250': 'Central European',
		'windows-1257': 'Baltic',
		'windows-1251': 'Cyrillic',
		'windows-1253': 'Greek',
		'windows-1254': 'Turkish',
		'windows-1255': 'Hebrew',
		'windows-1256': 'Arabic',
		'windows-874': 'Thai',
		shift_jis: 'Japanese',
		gb18030: 'Chinese, simplified',
		big5: 'Chinese, traditional',
		'euc-kr': 'Korean'
	};

	let { draft }: { draft: ImportDraft } = $props();
</script>

<Choice
	label="Encoding"
	value={draft.encoding ?? draft.layout?.encoding ?? 'Choose…'}
	options={Object.entries(ENCODINGS)}
	isInvalid={draft.failure?.details?.[0]?.field === 'encoding'}
	onchange={(encoding) => draft.reread({ encoding })}
/>
