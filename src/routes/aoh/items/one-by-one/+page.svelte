<script lang="ts">
	import OneByOnePage from '$lib/features/items/one-by-one/OneByOnePage.svelte';
	import RequireRole from '$lib/shared/account/RequireRole.svelte';
</script>

<RequireRole role="editor"><OneByOnePage /></RequireRole>
