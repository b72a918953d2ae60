/** A multipart upload that has all of its parts. Nobody sees the object until the upload is completed. */
export interface PendingUpload {
  readonly url: string;
  readonly id: string;
  readonly parts: UploadedPart[];
}

/** As the SDK has it. Its own type would be missing for those who have not installed it. */
export interface UploadedPart {
  readonly PartNumber?: number;
  readonly ETag?: string;
}
