import type { Camera } from '../engine/camera';
import type { Drawing, MapQuery } from '../engine/map';
import type { RemoteEngine } from '../engine/remote';

/** Asks the engine for one drawing at a time, always of the latest view. */
export class MapView {
	drawing = $state.raw<Drawing | null>(null);
	/** Null fits the view to the shapes, once. It then holds still while they move. */
	camera = $state.raw<Camera | null>(null);

	#wanted?: MapQuery;
	#isDrawing = false;

	constructor(private engine: RemoteEngine) {}

	async redraw(query: MapQuery): Promise<void> {
		this.#wanted = query;
		if (this.#isDrawing) return;
		this.#isDrawing = true;
		try {
			while (this.#wanted) {
				const wanted = this.#wanted;
				this.#wanted = undefined;
				this.drawing = await this.engine.call('draw', wanted);
				if (!wanted.camera) this.camera = this.drawing?.camera ?? null;
			}
		} finally {
			this.#isDrawing = false;
		}
	}
}
