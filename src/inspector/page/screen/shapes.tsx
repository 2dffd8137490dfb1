// ArkUI's shapes as SVG. Their fill and stroke come from the element around: see containers.ts.
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { amount, type Fields, fieldsOf, length, PIXELS_PER_VP } from './css-values.js';
import type { Drawn } from './node-view.js';

export function Ellipse({ common }: Drawn): JSX.Element {
  return (
    <div {...common}>
      <svg aria-hidden="true">
        <ellipse cx="50%" cy="50%" rx="50%" ry="50%" />
      </svg>
    </div>
  );
}

export function Rect({ node: { attributes }, common }: Drawn): JSX.Element {
  const { radius, radiusWidth = radius, radiusHeight = radius } = attributes;
  const [rx, ry] = [radiusWidth, radiusHeight].map((size) => length([size].flat(2)[0]));
  return (
    <div {...common}>
      <svg aria-hidden="true">
        <rect width="100%" height="100%" rx={rx} ry={ry} />
      </svg>
    </div>
  );
}

/** A line, a polygon or a path. Without a size of its own, it is as large as what it draws. */
export function Outline({ node: { type, attributes }, common }: Drawn): JSX.Element {
  const path = useRef<SVGPathElement>(null);
  const commands = commandsOf(type, attributes);
  // Only a Path counts in pixels.
  const scale = type === 'Path' ? 1 / PIXELS_PER_VP : 1;
  useLayoutEffect(() => {
    const { x, y, width, height } = path.current!.getBBox();
    Object.assign(path.current!.ownerSVGElement!.style, {
      width: `${Math.max((x + width) * scale, 1)}px`,
      height: `${Math.max((y + height) * scale, 1)}px`,
    });
  }, [commands]);
  return (
    <div {...common}>
      <svg aria-hidden="true" width="1">
        <path
          ref={path}
          d={commands}
          transform={`scale(${scale})`}
          vector-effect={type === 'Path' ? 'non-scaling-stroke' : undefined}
        />
      </svg>
    </div>
  );
}

/** With a `viewPort`, the shapes in it are scaled to its size. */
export function Shape({ node: { attributes }, common, children }: Drawn): JSX.Element {
  const port = fieldsOf(attributes.viewPort);
  const [x = 0, y = 0, width, height] = [port.x, port.y, port.width, port.height].map(amount);
  if (!width || !height) return <div {...common}>{children}</div>;
  return (
    <div {...common} style={{ width: `${width}px`, height: `${height}px`, ...common.style }}>
      <svg aria-hidden="true" viewBox={`${x} ${y} ${width} ${height}`}>
        <foreignObject width={width} height={height}>
          {children}
        </foreignObject>
      </svg>
    </div>
  );
}

function commandsOf(type: string, { commands, points, startPoint, endPoint }: Fields): string {
  if (type === 'Path') return typeof commands === 'string' ? commands : '';
  const corners: unknown[] = Array.isArray(points) ? points : [startPoint, endPoint];
  const pairs = corners.map((corner) => {
    const [x, y] = [corner].flat();
    return `${amount(x) ?? 0},${amount(y) ?? 0}`;
  });
  return pairs.length > 0 ? `M${pairs.join('L')}${type === 'Polygon' ? 'Z' : ''}` : '';
}
