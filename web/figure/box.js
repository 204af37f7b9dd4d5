// A panel's place on the screen, and the map from its units to pixels.
import { unit } from "./ticks.js";

/**
 * @import { Tick } from "./ticks.js"
 * @import { Panel, Scale } from "./wire.js"
 */

/** A canvas fails on huge coordinates, so points far outside a panel are brought this near. */
const REACH = 20000;

/** @param {Scale} scale @param {number} value @param {number} from @param {number} length */
function toPixel(scale, value, from, length) {
  const along = unit(scale, value);
  return Math.max(-REACH, Math.min(REACH, from + length * (scale.reversed ? 1 - along : along)));
}

/** @param {Scale} scale @param {number} along */
function toValue({ min, max, log, reversed }, along) {
  const share = reversed ? 1 - along : along;
  return log ? min * (max / min) ** share : min + share * (max - min);
}

export class Box {
  left = 0;
  top = 0;
  width = 1;
  height = 1;
  /** @type {Tick[]} */
  xTicks = [];
  /** @type {Tick[]} */
  yTicks = [];
  xLabel = "";
  yLabel = "";
  /** How far the middle of each axis's label is from the panel. */
  xLabelGap = 0;
  yLabelGap = 0;
  /** The names along x slope, to fit. */
  sloped = false;
  /** How far the last label along x has to move left to stay in the figure. */
  overhang = 0;

  /** @param {Panel} panel */
  constructor(panel) {
    this.panel = panel;
  }

  /** The pixel across for a point of a mark. @param {number} x @param {number} y */
  across(x, y) {
    return toPixel(this.panel.x, this.panel.turned ? y : x, this.left, this.width);
  }

  /** The pixel down for a point of a mark. @param {number} x @param {number} y */
  down(x, y) {
    return toPixel(this.panel.y, this.panel.turned ? x : y, this.top + this.height, -this.height);
  }

  /** @param {number} x @param {number} y @returns {[number, number]} */
  pixel(x, y) {
    return [this.across(x, y), this.down(x, y)];
  }

  /** @param {number} across @param {number} down */
  holds(across, down) {
    const [x, y] = [across - this.left, down - this.top];
    return x >= -0.5 && x <= this.width + 0.5 && y >= -0.5 && y <= this.height + 0.5;
  }

  /** The values under a pixel. @param {number} across @param {number} down */
  values(across, down) {
    return [toValue(this.panel.x, (across - this.left) / this.width), toValue(this.panel.y, 1 - (down - this.top) / this.height)];
  }

  /** Draws within the panel, or a little beyond it. @param {CanvasRenderingContext2D} context @param {number} slack @param {() => void} draw */
  clip(context, slack, draw) {
    context.save();
    context.beginPath();
    context.rect(this.left - slack, this.top - slack, this.width + 2 * slack, this.height + 2 * slack);
    context.clip();
    draw();
    context.restore();
  }
}
