/**
 * ESLint rules that keep imports running one way. dependency-cruiser cannot: it misses type imports
 * in Svelte files, and circles between folders that pass through their subfolders.
 */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';
import { ROOT } from './run.js';

/**
 * An import, seen from the deepest folder that holds both of its ends. `from` and `to` are entries
 * of that folder, and a subfolder's name ends in a slash.
 * @typedef {{ folder: string, from: string, to: string }} Crossing
 * @typedef {import('eslint').Rule.RuleModule} Rule
 */

const SRC = join(ROOT, 'src');
const LIB = join(SRC, 'lib');
/** An editor keeps ESLint running while files change. */
const GRAPH_LIFE_MS = 10_000;

/** @param {string} path */
const isFile = (path) => statSync(path, { throwIfNoEntry: false })?.isFile();
/** @param {string} file */
const stepsTo = (file) =>
	relative(ROOT, file)
		.replaceAll(sep, '/')
		.split(/(?<=\/)/);

/**
 * @param {string} file
 * @param {string} specifier
 * @returns {Crossing | undefined} Nothing for a package, or for a file that does not exist.
 */
function crossingOf(file, specifier) {
	if (!/^(\.|\$lib\b)/.test(specifier)) return;
	const base = specifier.startsWith('.') ? dirname(file) : LIB;
	const path = join(base, specifier.replace(/^\$lib|\?.*/g, ''));
	const target = [path, `${path.replace(/\.js$/, '')}.ts`, join(path, 'index.ts')].find(isFile);
	if (!target) return;

	const [source, destination] = [stepsTo(file), stepsTo(target)];
	const depth = source.findIndex((step, index) => step !== destination[index]);
	const [from, to] = [source[depth], destination[depth]];
	if (from && to) return { folder: source.slice(0, depth).join(''), from, to };
}

/** @param {string} file */
function specifiersIn(file) {
	const text = readFileSync(file, 'utf8');
	const scripts = file.endsWith('.svelte') ? (text.match(/<script.*?<\/script>/gs) ?? []) : [text];
	return scripts
		.flatMap((script) => ts.preProcessFile(script).importedFiles)
		.map(({ fileName }) => fileName);
}

/** @type {Map<string, { changedAt: number, crossings: Crossing[] }>} */
const parsed = new Map();

/**
 * A long run renews the graph many times, so a file is parsed again only when it has changed.
 * @param {string} file
 */
function crossingsFrom(file) {
	const changedAt = statSync(file).mtimeMs;
	const known = parsed.get(file);
	if (known?.changedAt === changedAt) return known.crossings;
	const crossings = specifiersIn(file).flatMap((each) => crossingOf(file, each) ?? []);
	parsed.set(file, { changedAt, crossings });
	return crossings;
}

/** @type {{ readAt: number, crossings: Crossing[] } | undefined} */
let graph;

/** ESLint shows a rule one file at a time, and a circle takes several. */
function allCrossings() {
	if (graph && Date.now() - graph.readAt < GRAPH_LIFE_MS) return graph.crossings;
	const crossings = readdirSync(SRC, { recursive: true, encoding: 'utf8' })
		.filter((name) => /\.(ts|js|svelte)$/.test(name))
		.flatMap((name) => crossingsFrom(join(SRC, name)));
	graph = { readAt: Date.now(), crossings };
	return crossings;
}

/**
 * @param {Crossing} crossing
 * @returns {string[] | undefined} The shortest circle that this import is a part of.
 */
function circleThrough({ folder, from, to }) {
	const neighbours = allCrossings().filter((crossing) => crossing.folder === folder);
	const paths = new Map([[to, [from, to]]]);
	for (const [entry, path] of paths) {
		if (entry === from) return path;
		for (const next of neighbours) {
			if (next.from === entry && !paths.has(next.to)) paths.set(next.to, [...path, next.to]);
		}
	}
}

/**
 * @param {import('eslint').Rule.RuleContext} context
 * @param {(crossing: Crossing) => string | undefined} objectionTo
 */
function checkImports(context, objectionTo) {
	/** @param {import('eslint').Rule.Node & { value: unknown }} node */
	function check(node) {
		const crossing = crossingOf(context.filename, String(node.value));
		const message = crossing && objectionTo(crossing);
		if (message) context.report({ node, message });
	}
	return { 'Literal.source': check };
}

/**
 * Its option gives, for a folder, what each of its entries may import of the others.
 * @type {Rule}
 */
const order = {
	meta: { type: 'problem', schema: [{ type: 'object' }] },
	create(context) {
		/** @type {Record<string, Record<string, string[]>>} */
		const folders = context.options[0];
		return checkImports(context, ({ folder, from, to }) => {
			const allowed = folders[folder];
			if (!allowed || allowed[from]?.includes(to)) return;
			return allowed[from]
				? `${folder}${from} may not import from ${folder}${to}.`
				: `${folder}${from} needs a place among the layers in eslint.config.js.`;
		});
	}
};

/**
 * A circle of files is also a circle among the entries of the deepest folder that holds them all,
 * so this one search finds circles of files and of folders.
 * @type {Rule}
 */
const noCircle = {
	meta: { type: 'problem', schema: [] },
	create: (context) =>
		checkImports(context, (crossing) => {
			const circle = circleThrough(crossing);
			return circle && `Imports run in a circle in ${crossing.folder}: ${circle.join(' → ')}`;
		})
};

/**
 * Lets each line, from the top down, import from itself and from the lines under it.
 * @param {...string[]} lines
 * @returns {Record<string, string[]>}
 */
export function layers(...lines) {
	return Object.fromEntries(
		lines.flatMap((line, index) => line.map((entry) => [entry, lines.slice(index).flat()]))
	);
}

export const imports = { rules: { order, 'no-circle': noCircle } };
