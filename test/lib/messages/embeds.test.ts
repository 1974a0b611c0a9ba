import { withoutRefusedUrls } from '../../../src/lib/messages/embeds';

const embedWith = (url: string) => ({
  title: 'sw1',
  url,
  author: { name: 'Ann', url, icon_url: url },
  footer: { text: 'NetBox', icon_url: url },
  image: { url },
  thumbnail: { url },
});

test.each(['http://netbox/', 'http://netbox:8000/a.b', 'http://localhost/', 'http://a.b@netbox/', 'no address'])(
  '%s is left out of an embed',
  (url) => {
    expect(withoutRefusedUrls(embedWith(url))).toEqual({
      title: 'sw1',
      author: { name: 'Ann' },
      footer: { text: 'NetBox' },
    });
  },
);

test.each(['https://netbox.example/', 'http://10.0.0.1:8000/', 'attachment://map'])('%s stays', (url) => {
  expect(withoutRefusedUrls(embedWith(url))).toEqual(embedWith(url));
});
