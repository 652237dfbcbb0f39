import { fitting, leftOf, topOf, type Camera, type Size } from './camera';
import type { Change } from './changes';
import { fieldsOf, isFound } from './entities';
import { shapeOf, type Shape } from './shapes';
import type { Tape } from './tape';

/** Dots that would fall in the same square of this many pixels are drawn once. */
const CELL = 5;
/** Further shapes become dots, which keeps the drawing small however many entities there are. */
const MOST_OUTLINES = 3000;
const REACH_OF_A_CLICK = 12;

export interface MapQuery extends Size {
	table: string;
	search: string;
	selected: string;
	/** Null fits the view to the shapes. */
	camera: Camera | null;
}

/** SVG path data. */
type Layer = Record<'point' | 'line' | 'area', string>;

export interface Drawing {
	camera: Camera;
	count: number;
	layers: Record<'resting' | 'changed' | 'selected', Layer>;
}

function eachShape(tape: Tape, query: MapQuery, visit: (shape: Shape, row: Change) => void): void {
	for (const row of tape.tables.get(query.table)?.rows.values() ?? []) {
		if (row.shape === undefined) row.shape = shapeOf(fieldsOf(row.state).geojson);
		if (row.shape && isFound(row, query.search)) visit(row.shape, row);
	}
}

function fit(tape: Tape, query: MapQuery): Camera | null {
	let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
	eachShape(tape, query, ({ x, y, reachX, reachY }) => {
		west = Math.min(west, x - reachX);
		east = Math.max(east, x + reachX);
		south = Math.min(south, y - reachY);
		north = Math.max(north, y + reachY);
	});
	return west <= east ? fitting(west, south, east, north, query) : null;
}

export function draw(tape: Tape, query: MapQuery): Drawing | null {
	const camera = query.camera ?? fit(tape, query);
	if (!camera) return null;
	const { width, height, selected } = query;
	const { last } = tape;
	const across = Math.ceil(width / CELL) + 1;
	const blank = (): Layer => ({ point: '', line: '', area: '' });
	const layers = { resting: blank(), changed: blank(), selected: blank() };
	const taken = new Uint8Array(across * (Math.ceil(height / CELL) + 1));
	let [count, outlines] = [0, 0];

	eachShape(tape, query, ({ x, y, reachX, reachY, parts }, row) => {
		count++;
		const left = leftOf(x, camera, query);
		const top = topOf(y, camera, query);
		const reach = Math.max(reachX * camera.scaleX, reachY * camera.scaleY);
		if (left < -reach || top < -reach || left > width + reach || top > height + reach) return;
		const level = row.id === selected ? 3 : row.time === last ? 2 : 1;
		const layer = level === 3 ? layers.selected : level === 2 ? layers.changed : layers.resting;

		if (parts && reach > CELL / 2 && (level === 3 || outlines++ < MOST_OUTLINES)) {
			for (const { kind, positions } of parts) {
				const pixels = positions.map(
					([x, y]) => `${leftOf(x, camera, query)} ${topOf(y, camera, query)}`
				);
				layer[kind] += kind === 'point' ? `M${pixels.join('h0M')}h0` : `M${pixels.join('L')}`;
			}
			return;
		}
		const cell = Math.floor(top / CELL) * across + Math.floor(left / CELL);
		if ((taken[cell] ?? level) >= level) return;
		taken[cell] = level;
		layer.point += `M${left} ${top}h0`;
	});
	return { camera, count, layers };
}

/** The entity nearest to a pixel, of those whose bounds come close to it. */
export function pick(tape: Tape, query: MapQuery, left: number, top: number): string | undefined {
	const { camera } = query;
	if (!camera) return;
	let nearest: { id?: string; distance: number } = { distance: Infinity };
	eachShape(tape, query, ({ x, y, reachX, reachY }, { id }) => {
		const dx = Math.abs(leftOf(x, camera, query) - left);
		const dy = Math.abs(topOf(y, camera, query) - top);
		if (Math.max(dx - reachX * camera.scaleX, dy - reachY * camera.scaleY) > REACH_OF_A_CLICK)
			return;
		if (Math.hypot(dx, dy) < nearest.distance) nearest = { id, distance: Math.hypot(dx, dy) };
	});
	return nearest.id;
}
