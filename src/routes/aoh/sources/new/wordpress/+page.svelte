<script lang="ts">
	import WordPressPage from '$lib/features/sources/adding/WordPressPage.svelte';
</script>

<WordPressPage />
