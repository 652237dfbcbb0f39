import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { percentile } from './measure';

export interface Figure {
	name: string;
	unit: 'ms' | 'MB' | 'a second';
	samples: number[];
	/** What a time or a size must stay under, or a rate must reach. */
	target?: number;
	/** The percentile that is held to the target. The 95th, unless given. */
	judgedAt?: 50;
}

const loadAtStart = loadavg()[0];

function isMissed({ unit, samples, target, judgedAt }: Figure): boolean {
	if (target === undefined) return false;
	const value = percentile(samples, judgedAt ?? 95);
	return !(unit === 'a second' ? value >= target : value < target);
}

function cellsOf(figure: Figure): string[] {
	const { name, unit, samples, target } = figure;
	const show = (value: number) =>
		`${value.toLocaleString('en', { maximumFractionDigits: value < 20 ? 1 : 0 })} ${unit}`;
	return [
		name,
		`${samples.length}`,
		...[50, 95].map((percent) => show(percentile(samples, percent))),
		target
			? `${show(target)}${figure.judgedAt ? ' median' : ''}: ${isMissed(figure) ? 'MISSED' : 'met'}`
			: ''
	];
}

/** Prints a Markdown table and the machine. A missed target makes the command fail. */
export function printFigures(figures: Figure[]): void {
	const head = ['Figure', 'Runs', 'Median', '95th percentile', 'Target'];
	const rows = [head, ...figures.map(cellsOf)];
	const widths = head.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
	const rule = widths.map((width) => '-'.repeat(width));
	for (const row of rows.toSpliced(1, 0, rule))
		console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);

	console.log(
		`\n${availableParallelism()} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, ` +
			`Node ${process.versions.node}. Load average ${loadAtStart.toFixed(1)} before, ` +
			`${loadavg()[0].toFixed(1)} after.`
	);
	if (figures.some(isMissed)) process.exitCode = 1;
}
