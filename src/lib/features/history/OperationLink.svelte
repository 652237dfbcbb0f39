<script lang="ts">
	import { operationHref } from '../api/links';
	import { operationQuery } from './queries';

	let { id }: { id: string } = $props();

	const operation = operationQuery(() => id);
</script>

<a class="link" href={operationHref(id)}>{operation.data?.summary ?? 'Another change'}</a>
