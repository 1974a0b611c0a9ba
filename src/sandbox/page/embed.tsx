import type { APIEmbed } from 'discord-api-types/v10';
import type { JSX } from 'preact';
import type { FileView } from '../web/protocol';
import { Link, Markdown } from './markdown';
import { cssColor } from './session';
import { formatTimestamp } from '../../console/page/timestamp';

/** The page loads nothing from the internet, so a picture from elsewhere is only a link. */
function Picture({ url }: { url: string }): JSX.Element {
  if (!url.startsWith('/attachments/')) return <Link to={url}>Picture</Link>;
  return (
    <a class="picture" href={url} target="_blank">
      <img src={url} alt={decodeURIComponent(url.split('/').at(-1)!)} />
    </a>
  );
}

export function Attachment({ file: { name, url, size, isImage } }: { file: FileView }): JSX.Element {
  if (isImage) return <Picture url={url} />;
  return (
    <p class="card file">
      <a href={url} download={name}>
        {name}
      </a>
      <small class="hint">{size < 1024 ? `${size} B` : `${(size / 1024).toFixed(1)} KB`}</small>
    </p>
  );
}

export function Embed({ embed }: { embed: APIEmbed }): JSX.Element {
  const { author, title, description, fields, image, thumbnail, footer, timestamp } = embed;
  const foot = [footer?.text, timestamp && formatTimestamp(Date.parse(timestamp), 's')].filter(Boolean).join(' • ');
  return (
    <div class={`card embed text ${thumbnail ? 'thumbnailed' : ''}`} style={{ borderLeftColor: cssColor(embed.color) }}>
      {author && (
        <b>
          <Link to={author.url}>{author.name}</Link>
        </b>
      )}
      {title && (
        <h3>
          <Link to={embed.url}>
            <Markdown text={title} />
          </Link>
        </h3>
      )}
      {description && (
        <div>
          <Markdown text={description} />
        </div>
      )}
      {fields && (
        <dl>
          {fields.map(({ name, value, inline }, index) => (
            <div key={index} class={inline ? 'inline' : undefined}>
              <dt>
                <Markdown text={name} />
              </dt>
              <dd>
                <Markdown text={value} />
              </dd>
            </div>
          ))}
        </dl>
      )}
      {thumbnail && (
        <div class="thumbnail">
          <Picture url={thumbnail.url} />
        </div>
      )}
      {image && <Picture url={image.url} />}
      {foot && <small class="hint">{foot}</small>}
    </div>
  );
}
