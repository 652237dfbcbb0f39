import FastForward from '@lucide/svelte/icons/fast-forward';
import Gauge from '@lucide/svelte/icons/gauge';
import Pause from '@lucide/svelte/icons/pause';
import Play from '@lucide/svelte/icons/play';
import Rewind from '@lucide/svelte/icons/rewind';
import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
import SkipBack from '@lucide/svelte/icons/skip-back';
import SkipForward from '@lucide/svelte/icons/skip-forward';
import type { Action } from '$lib/ui/action';
import { SPEEDS } from '../playback/pace';
import { preferences, type Player } from '../playback/player.svelte';

type Control =
	'toggle' | 'previous' | 'next' | 'restart' | 'back' | 'forward' | 'slower' | 'faster' | 'idle';

function changeSpeed(by: number): void {
	const index = SPEEDS.findIndex(({ rate }) => rate === preferences.rate);
	preferences.rate = SPEEDS[index + by]?.rate ?? preferences.rate;
}

export function transportActions(player: Player): Record<Control, Action> {
	const { from, to } = player.window;
	const scrub = (by: number) => () => player.seek(player.position + (by * (to - from)) / 20);
	return {
		toggle: player.isPlaying
			? { label: 'Pause', icon: Pause, keys: 'Space', run: () => player.pause() }
			: { label: 'Play', icon: Play, keys: 'Space', run: () => player.play() },
		previous: { label: 'Previous change', icon: SkipBack, keys: ',', run: () => player.step(-1) },
		next: { label: 'Next change', icon: SkipForward, keys: '.', run: () => player.step(1) },
		back: { label: 'Jump back', icon: Rewind, keys: 'j', run: scrub(-1) },
		forward: { label: 'Jump forward', icon: FastForward, keys: 'l', run: scrub(1) },
		restart: { label: 'Restart', icon: RotateCcw, keys: '0', run: () => player.seek(from) },
		slower: { label: 'Slower', icon: Gauge, keys: '-', run: () => changeSpeed(-1) },
		faster: { label: 'Faster', icon: Gauge, keys: '+', run: () => changeSpeed(1) },
		idle: {
			label: preferences.skipsIdle ? 'Play idle time' : 'Skip idle time',
			icon: FastForward,
			keys: 'i',
			run: () => (preferences.skipsIdle = !preferences.skipsIdle)
		}
	};
}
