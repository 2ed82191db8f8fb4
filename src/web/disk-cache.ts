/** The cache in which the page and the service worker keep disks for use offline. */
export const DISK_CACHE = 'bf-edit-disks';
