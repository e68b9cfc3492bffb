interface Service {
  host: RegExp;
  /** The address of the file itself, where the link is one to a page that shows it. */
  translate?(link: URL): URL | undefined;
  advice: string;
}

const SHARE_ON_GOOGLE = 'choose Share, set General access to "Anyone with the link", and copy the link again.';

const SERVICES: Service[] = [
  {
    host: /^docs\.google\.com$/,
    advice: `The link must be to a Google Sheet. If that is private, ${SHARE_ON_GOOGLE}`,
  },
  {
    host: /^drive(?:\.usercontent)?\.google\.com$/,
    translate({ pathname, searchParams }) {
      const inPath = /^(?:\/a\/[^/]+)?\/file(?:\/u\/\d+)?\/d\/([\w-]+)/.exec(pathname)?.[1];
      const id = inPath ?? (pathname.endsWith('/open') && searchParams.get('id'));
      if (!id) return undefined;
      const key = searchParams.get('resourcekey');
      const query = new URLSearchParams({ export: 'download', id, ...(key && { resourcekey: key }) });
      return new URL(`https://drive.google.com/uc?${query}`);
    },
    advice: `Link to one file of Google Drive, not a folder; for a Google Sheet, open it and copy its address. If it is private, ${SHARE_ON_GOOGLE}`,
  },
  {
    host: /^(?:www\.)?dropbox\.com$/,
    translate(link) {
      if (!/^\/(?:s|sh|scl)\//.test(link.pathname) || link.searchParams.get('raw') === '1') return undefined;
      const url = new URL(link);
      url.searchParams.set('dl', '1');
      return url;
    },
    advice:
      'In Dropbox, share the one file so that anyone with the link can view it, with no password, and copy the whole link.',
  },
  {
    host: /^(?:(?:www\.|gist\.)?github|(?:raw|gist)\.githubusercontent)\.com$/,
    translate({ pathname, searchParams }) {
      const [, repository, path] = /^\/([^/]+\/[^/]+)\/blob\/(.+)/.exec(pathname) ?? [];
      if (!path || searchParams.has('raw')) return undefined;
      return new URL(`https://raw.githubusercontent.com/${repository}/${path}`);
    },
    advice:
      "On GitHub, open the file and copy the address of its Raw button. A private repository's file must be read from a clone.",
  },
  {
    host: /^(?:1drv\.ms|onedrive\.live\.com|.+\.sharepoint\.com)$/,
    advice: 'A share link of OneDrive or SharePoint opens a viewer. Sync or download the file, and give its path.',
  },
];

const ANY_SERVICE =
  'Link to the file itself, not to a page that shows it, and let it be read without signing in: most services call that "Anyone with the link".';

const serviceOf = ({ hostname }: URL) => SERVICES.find(({ host }) => host.test(hostname));

/** The download address for a share link, or `undefined` if it is to be taken as it is. */
export function translateShareLink(link: URL): URL | undefined {
  return serviceOf(link)?.translate?.(link);
}

/** How to get a link that gives the file, from the first of these addresses whose service is known. */
export function adviseOnSharing(addresses: URL[]): string {
  return addresses.map(serviceOf).find(Boolean)?.advice ?? ANY_SERVICE;
}
