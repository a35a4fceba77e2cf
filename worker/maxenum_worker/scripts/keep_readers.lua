#!lua flags=no-cluster,allow-oom
-- Renews the places of an API process's open streams, and gives up those of closed ones.

for reader, job_id in pairs(args.open) do
  local place = call('HGET', job_key(job_id, 'readers'), reader)
  if place then place_reader(job_id, reader, tonumber(place:match('%d+')), args.lease_s) end
end
for reader, job_id in pairs(args.closed) do
  local job = call('HDEL', job_key(job_id, 'readers'), reader) == 1 and load_job(job_id)
  if job and job.full then settle(job) end
end
return answer()
