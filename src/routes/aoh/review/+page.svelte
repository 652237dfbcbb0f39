<script lang="ts">
	import ReviewPage from '$lib/features/review/ReviewPage.svelte';
</script>

<ReviewPage />
