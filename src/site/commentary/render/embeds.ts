// Players from the services that Inweb knows: `![embedded YouTube video](ID)`.
import type { PixelSize } from "./size.ts";
import { startTag } from "./writer.ts";

interface Service {
  readonly player: (id: string) => string;
  readonly height: number;
}

const defaultWidth = 720;

const services: ReadonlyMap<string, Service> = new Map([
  ["youtube", { player: (id: string) => `https://www.youtube-nocookie.com/embed/${id}`, height: 405 }],
  ["vimeo", { player: (id: string) => `https://player.vimeo.com/video/${id}`, height: 405 }],
  [
    "soundcloud",
    {
      player: (id: string) => `https://w.soundcloud.com/player/?url=https%3A//api.soundcloud.com/tracks/${id}`,
      height: 166,
    },
  ],
]);

/** Gives nothing for an unknown service, or for an id that is not one. */
export function embeddedPlayer(name: string, kind: string, id: string, size: PixelSize): string | undefined {
  const service = services.get(name.toLowerCase());
  if (!service || !/^[\w-]+(?:\?[\w=&-]*)?$/.test(id)) return undefined;
  const frame = startTag("iframe", {
    class: "embed",
    title: `${name} ${kind} ${id.split("?")[0]}`,
    src: service.player(id),
    width: size.width ?? defaultWidth,
    height: size.height ?? service.height,
    loading: "lazy",
    allowfullscreen: "",
  });
  return `${frame}</iframe>`;
}
